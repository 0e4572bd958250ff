#!/usr/bin/env bash
# Figure 8 with 10,000 replications on a standalone cluster, with the driver on this machine.
#   SPARK_HOME=/opt/spark submit/standalone.sh spark://HOST:7077 runs/figure8
# The driver writes the folder, so a local path will do. Run it again to resume.
set -euo pipefail
here=$(dirname "$0")

export DROVER_SUBMIT_OPTS="--executor-memory 2g"
exec "$here/drover" campaign "$here/../conf/figure8-cluster.conf" \
  --master "${1:?the master URL}" --out "${2:?a folder}"
