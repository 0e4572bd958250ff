#!/usr/bin/env bash
# Figure 8 with 10,000 replications on Kubernetes, with the driver in a pod. It exits with Drover's code.
#   SPARK_HOME=/opt/spark submit/kubernetes.sh k8s://https://HOST:6443 IMAGE CLAIM|URI [OPTIONS FOR campaign]
# IMAGE is built from submit/Dockerfile. The results go to a persistent volume claim, which only the driver mounts,
# or to a URI such as s3a://BUCKET/figure8, whose connector must be in the  image.
# DROVER_SUBMIT_OPTS overrides the settings below.
set -euo pipefail
master=${1:?the API server}
image=${2:?an image}
out=${3:?a volume claim or a URI}
shift 3

# The pod's template lets its user write to the volume.
here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
settings="--deploy-mode cluster --driver-memory 2g --executor-memory 4g --conf spark.executor.cores=4
  --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.shuffleTracking.enabled=true
  --conf spark.dynamicAllocation.maxExecutors=25
  --conf spark.kubernetes.container.image=$image
  --conf spark.kubernetes.authenticate.driver.serviceAccountName=spark
  --conf spark.kubernetes.driver.podTemplateFile=file://${here// /%20}/driver-pod.yaml"
if [[ $out != *://* ]]; then
  volume=spark.kubernetes.driver.volumes.persistentVolumeClaim.runs
  settings+=" --conf $volume.options.claimName=$out --conf $volume.mount.path=/runs"
  out=/runs/figure8
fi

DROVER_CLUSTER_JAR=local:///opt/drover/lib/drover.jar DROVER_SUBMIT_OPTS="$settings ${DROVER_SUBMIT_OPTS:-}" \
  "$here/drover" campaign /opt/drover/conf/figure8-cluster.conf --master "$master" --out "$out" "$@" || code=$?
# A folder that this machine cannot read, for which status gives 2, is no failure of the campaign.
[[ $out != *://* ]] || "$here/drover" status "$out" >&2 || [[ $? == 2 ]] || exit "${code:-1}"
exit "${code:-0}"
