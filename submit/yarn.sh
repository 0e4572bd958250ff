#!/usr/bin/env bash
# Figure 8 with 10,000 replications on YARN, with the driver in the cluster too. It exits with Drover's code.
#   SPARK_HOME=/opt/spark HADOOP_CONF_DIR=/etc/hadoop/conf submit/yarn.sh hdfs:///drover/figure8 [OPTIONS FOR campaign]
# The nodes need JDK 17 or later. DROVER_SUBMIT_OPTS overrides the sizes below.
set -euo pipefail
out=${1:?a folder on HDFS}
shift

# --files puts the configuration, and the one that it includes, in the driver's working directory.
# If YARN restarts the driver, the second attempt resumes from the folder.
here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
conf=file://${here// /%20}/../conf
DROVER_SUBMIT_OPTS="--deploy-mode cluster --driver-memory 2g --executor-cores 4 --executor-memory 4g
  --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.shuffleTracking.enabled=true
  --conf spark.dynamicAllocation.maxExecutors=25
  --files $conf/figure8-cluster.conf,$conf/figure8.conf ${DROVER_SUBMIT_OPTS:-}" \
  "$here/drover" campaign figure8-cluster.conf --master yarn --out "$out" "$@" || code=$?
# A folder that this machine cannot read, for which status gives 2, is no failure of the campaign.
"$here/drover" status "$out" >&2 || [[ $? == 2 ]] || exit "${code:-1}"
exit "${code:-0}"
