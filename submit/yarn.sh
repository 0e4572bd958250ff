#!/usr/bin/env bash
# Figure 8 with 10,000 replications on YARN, with the driver in the cluster too.
#   SPARK_HOME=/opt/spark HADOOP_CONF_DIR=/etc/hadoop/conf submit/yarn.sh hdfs:///drover/figure8
# Build jobs/target/drover.jar first, with "mvn package -DskipTests". The nodes need JDK 17 or later.
set -euo pipefail
root=$(dirname "$0")/..

# --files puts the configuration, and the one that it includes, in the driver's working directory.
# If YARN restarts the driver, the second attempt resumes from the folder.
exec "$SPARK_HOME/bin/spark-submit" --master yarn --deploy-mode cluster \
  --num-executors 25 --executor-cores 4 --executor-memory 4g \
  --driver-java-options --add-modules=jdk.incubator.vector \
  --files "$root/conf/figure8-cluster.conf,$root/conf/figure8.conf" \
  "$root/jobs/target/drover.jar" \
  campaign figure8-cluster.conf --out "${1:?a folder on HDFS}"
