package io.stpm.system;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service;

/**
 * HDFS and YARN on the loopback address, in a JVM whose class path has Hadoop's mini cluster. It
 * writes its configuration into the given folder, and runs until it is ended.
 */
public final class MiniCluster {
  private MiniCluster() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    Configuration conf =
        Class.forName("org.apache.hadoop.yarn.conf.YarnConfiguration")
            .asSubclass(Configuration.class)
            .getConstructor()
            .newInstance();
    conf.set("hdfs.minidfs.basedir", folder.resolve("dfs").toString());
    for (String host :
        List.of(
            "resourcemanager.hostname",
            "resourcemanager.bind-host",
            "nodemanager.hostname",
            "nodemanager.bind-host")) {
      conf.set("yarn." + host, "127.0.0.1");
    }
    for (String check :
        List.of("disk-health-checker.enable", "vmem-check-enabled", "pmem-check-enabled")) {
      conf.setBoolean("yarn.nodemanager." + check, false);
    }
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    conf.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1.0");
    conf.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    // Hadoop's test classes clash with Spark's Hadoop, so the project is not compiled against them.
    Class<?> builder = Class.forName("org.apache.hadoop.hdfs.MiniDFSCluster$Builder");
    builder
        .getMethod("build")
        .invoke(builder.getConstructor(Configuration.class).newInstance(conf));
    Service yarn =
        Class.forName("org.apache.hadoop.yarn.server.MiniYARNCluster")
            .asSubclass(Service.class)
            .getConstructor(String.class, int.class, int.class, int.class)
            .newInstance("stpm", 1, 1, 1);
    yarn.init(conf);
    yarn.start();

    Configuration client = new Configuration(false);
    for (String key :
        List.of(
            "fs.defaultFS",
            "yarn.resourcemanager.address",
            "yarn.resourcemanager.scheduler.address",
            "yarn.resourcemanager.webapp.address")) {
      client.set(key, yarn.getConfig().get(key));
    }
    client.set("dfs.replication", "1");
    try (OutputStream out = Files.newOutputStream(folder.resolve("core-site.xml"))) {
      client.writeXml(out);
    }
    Files.copy(folder.resolve("core-site.xml"), folder.resolve("yarn-site.xml"));
    System.out.println("The cluster is ready");
    Thread.currentThread().join();
  }
}
