// What can be checked of the platforms that do not run in CI.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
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

test("the Databricks job watches and then mines, with flags that stpm has", () => {
  const { parameters, tasks, job_clusters: [{ new_cluster: cluster }] } = JSON.parse(read("submit/databricks/job.json"));
  // Volumes may refuse the Hadoop calls that commit a result.
  assert.match(parameters.find(({ name }) => name === "out").default, /^s3:\/\//);
  assert.match(cluster.aws_attributes.instance_profile_arn, /:instance-profile\//);
  assert.equal(cluster.data_security_mode, "SINGLE_USER");
  const calls = tasks.flatMap((task) => (task.spark_jar_task ? [task.spark_jar_task.parameters] : []));
  assert.deepEqual(calls.map(([command]) => command), ["watch", "mine"]);
  calls.forEach(assertKnownFlags);
});

// Runs Python after the DAG's file, with stand-ins for Airflow's classes, and parses what it prints.
function afterTheDag(code, ...args) {
  const script = `
import json, runpy, sys
from unittest.mock import MagicMock
tasks = []
class Operator:
    def __init__(self, **options):
        vars(self).update(options)
        tasks.append(self)
    def _get_hook(self): return MagicMock(_process_spark_submit_log=list)
    def execute(self, context):
        self._get_hook()._process_spark_submit_log(iter(["unusual\\n", "stpm: 1 alert: riders is low\\n", "bye\\n"]))
        raise Exception(f"Cannot execute: spark-submit. Error code is: {context}.")
module = MagicMock(SparkSubmitOperator=Operator, AirflowFailException=type("AirflowFailException", (Exception,), {}))
for name in ("sdk", "exceptions", "providers.apache.spark.operators.spark_submit"): sys.modules["airflow." + name] = module
runpy.run_path("submit/airflow/stpm_weekly.py")
${code}`;
  return JSON.parse(execFileSync("/usr/bin/python3", ["-B", "-c", script, ...args]));
}

// The DAG's tasks as Jinja renders them.
const airflowTasks = (logicalDate, runAfter) => afterTheDag(`
from datetime import datetime
from types import SimpleNamespace
from jinja2 import StrictUndefined
from jinja2.sandbox import SandboxedEnvironment
jinja = SandboxedEnvironment(undefined=StrictUndefined)
jinja.globals.update(module.DAG.call_args.kwargs["user_defined_macros"])
logical_date, run_after = (datetime.fromisoformat(text) if text else None for text in sys.argv[1:])
run = SimpleNamespace(logical_date=logical_date, run_after=run_after)
print(json.dumps([[jinja.from_string(word).render(dag_run=run) for word in (task.name, *task.application_args)] for task in tasks]))`, logicalDate, runAfter);

test("the Airflow DAG retries a fault, and fails at once with the words of an alert", () => {
  const raised = afterTheDag(`
def raised(status):
    try: tasks[1].execute(status)
    except Exception as error: return str(error) if status == 3 and type(error) is module.AirflowFailException else type(error).__name__
print(json.dumps([tasks[1].deploy_mode, *map(raised, (1, 3, 30))]))`);
  assert.deepEqual(raised, ["client", "Exception", "stpm: 1 alert: riders is low", "Exception"]);
});

for (const [kind, logicalDate, runAfter, today, yesterday, watched] of [
  ["a scheduled run on a Monday", "2026-03-02T03:00+00:00", "2026-03-02T03:00+00:00", "03-02", "03-01", "02-23"],
  ["a manual run with no logical date", "", "2026-03-03T09:30+00:00", "03-03", "03-02", "03-02"],
  ["a manual run on the Sunday after", "", "2026-03-08T23:59+00:00", "03-08", "03-07", "03-02"],
  ["a manual run for an earlier Wednesday", "2026-03-04T00:00+00:00", "2026-06-19T12:00+00:00", "03-04", "03-03", "03-02"],
]) {
  test(`the Airflow DAGs mine their Monday and watch their yesterday in ${kind}`, () => {
    const [[, ...mine], [, ...watch]] = airflowTasks(logicalDate, runAfter);
    const [data, results] = ["hdfs:///data/readings", "hdfs:///results/stpm"];
    assert.deepEqual(mine, ["mine", `${data}/2026-03-02`, "--config", "hdfs:///apps/stpm/run.json", "--out", `${results}/2026-03-02`, "--checkpoint", `${results}/2026-03-02.checkpoint`, "--overwrite"]);
    assert.deepEqual(watch, ["watch", `${results}/2026-${watched}`, `${data}/2026-${today}`, "--since", `2026-${yesterday}`, "--fail-on", "unusual,shift,missing,late", "--out", `${results}/alerts/2026-${today}`, "--overwrite"]);
  });
}

test("the Airflow DAG calls stpm with flags that it has", () => {
  for (const [, ...args] of airflowTasks("", "2026-03-02T03:00+00:00")) assertKnownFlags(args);
});

test("the submit scripts explain themselves without Spark", () => {
  for (const script of ["submit/stpm-yarn", "submit/stpm-kubernetes"]) {
    assert.match(execFileSync(script, ["--help"]).toString(), new RegExp(`^Runs stpm on [^#]*${script} \\[`));
  }
});
