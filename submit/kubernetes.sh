#!/usr/bin/env bash
# Figure 8 with 10,000 replications on Kubernetes, with the driver in a pod.
#   SPARK_HOME=/opt/spark submit/kubernetes.sh k8s://https://HOST:6443 IMAGE CLAIM
# IMAGE is a Spark image on JDK 17 or later, with drover.jar and conf/ in /opt/drover.
# CLAIM is a persistent volume claim for the results. Only the driver mounts it.
set -euo pipefail

volume=spark.kubernetes.driver.volumes.persistentVolumeClaim.runs
exec "$SPARK_HOME/bin/spark-submit" --master "${1:?the API server}" --deploy-mode cluster \
  --class dev.drover.cli.Main \
  --conf "spark.kubernetes.container.image=${2:?an image}" \
  --conf spark.kubernetes.authenticate.driver.serviceAccountName=spark \
  --conf "$volume.options.claimName=${3:?a volume claim}" --conf "$volume.mount.path=/runs" \
  --conf spark.executor.instances=25 --conf spark.executor.cores=4 --executor-memory 4g \
  --driver-java-options --add-modules=jdk.incubator.vector \
  local:///opt/drover/drover.jar \
  campaign /opt/drover/conf/figure8-cluster.conf --out /runs/figure8
