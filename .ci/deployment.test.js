// What can be checked of the platforms that do not run in CI.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { validate } from "dockerfile-utils";
import { Role, RoleBinding } from "kubernetes-models/rbac.authorization.k8s.io/v1";
import { ServiceAccount } from "kubernetes-models/v1";
import { parse, parseAllDocuments } from "yaml";

const read = (file) => readFileSync(file, "utf8");

function assertKnownFlags([command, ...args]) {
  const help = execFileSync("submit/stpm", [command, "--help"]).toString();
  for (const flag of args.filter((arg) => arg.startsWith("--"))) assert.match(help, new RegExp(` ${flag}[= ]`));
}

test("the Dockerfile is valid and does not end as root", () => {
  assert.deepEqual(validate(read("docker/Dockerfile")), []);
  assert.equal(read("docker/Dockerfile").match(/^USER .*/gm).at(-1), "USER 185");
});

test("the compose file has a master and two workers", () => {
  const { services } = parse(read("docker/compose.yaml"), { merge: true });
  assert.deepEqual(Object.keys(services), ["master", "worker-1", "worker-2", "mine"]);
  for (const service of Object.values(services)) assert.ok((service.depends_on ?? []).every((name) => name in services) && service.build);
  assertKnownFlags(services.mine.command.at(-1).split("stpm.jar ")[1].split(" "));
});

test("the service account is bound to its role", () => {
  const [account, role, binding] = parseAllDocuments(read("submit/kubernetes/rbac.yaml")).map((document) => document.toJS());
  for (const model of [new ServiceAccount(account), new Role(role), new RoleBinding(binding)]) model.validate();
  assert.equal(binding.subjects[0].name, account.metadata.name);
  assert.equal(binding.roleRef.name, role.metadata.name);
  assert.ok(role.rules[0].resources.includes("pods") && role.rules[0].verbs.includes("create"));
});

test("the Kubernetes script passes arguments through intact", (t) => {
  const home = mkdtempSync(join(tmpdir(), "stpm-spark-"));
  t.after(() => rmSync(home, { recursive: true }));
  mkdirSync(join(home, "bin"));
  writeFileSync(join(home, "bin/spark-submit"), "#!/bin/sh\nprintf '%s\\0' \"$@\"\n", { mode: 0o755 });
  const args = ["mine", "a b*.csv", "--series", "$HOME,`x` \"y\"", "", "--", "--out"];
  const env = { ...process.env, SPARK_HOME: home, STPM_IMAGE: "stpm:1", STPM_API_SERVER: "https://127.0.0.1:6443" };
  const words = execFileSync("submit/stpm-kubernetes", ["--driver-memory", "2g", "--", ...args], { env }).toString().split("\0").slice(0, -1);
  assert.deepEqual(words.slice(-args.length - 3), ["--driver-memory", "2g", "local:///opt/stpm/stpm.jar", ...args]);
  assert.ok(words.includes("k8s://https://127.0.0.1:6443") && words.includes("spark.kubernetes.container.image=stpm:1"));
});

test("the Databricks job calls stpm with flags that it has", () => {
  const [task] = JSON.parse(read("submit/databricks/job.json")).tasks;
  assert.equal(task.new_cluster.data_security_mode, "SINGLE_USER");
  assertKnownFlags(task.spark_jar_task.parameters);
});

test("the Airflow DAG, run against stand-ins, mines and then compares", () => {
  const script = `
import json, runpy, sys
from unittest.mock import MagicMock
module = MagicMock()
sys.modules["airflow.sdk"] = sys.modules["airflow.providers.apache.spark.operators.spark_submit"] = module
runpy.run_path("submit/airflow/stpm_weekly.py")
print(json.dumps([call.kwargs["application_args"] for call in module.SparkSubmitOperator.call_args_list]))`;
  const [mine, compare] = JSON.parse(execFileSync("python3", ["-B", "-c", script]));
  assert.equal(compare[2], mine[mine.indexOf("--out") + 1]);
  [mine, compare].forEach(assertKnownFlags);
});
