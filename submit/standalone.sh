#!/usr/bin/env bash
# Figure 8 with 10,000 replications on a standalone cluster. It exits with Drover's code.
#   SPARK_HOME=/opt/spark submit/standalone.sh spark://HOST:7077 runs/figure8 [OPTIONS FOR campaign]
# The driver is on this machine, so a local path will do. Run it again to resume.
set -euo pipefail
here=$(dirname "$0")
master=${1:?the master URL}
out=${2:?a folder}
shift 2

DROVER_SUBMIT_OPTS="--executor-memory 2g ${DROVER_SUBMIT_OPTS:-}" \
  "$here/drover" campaign "$here/../conf/figure8-cluster.conf" --master "$master" --out "$out" "$@" || code=$?
# A folder that this machine cannot read, for which status gives 2, is no failure of the campaign.
"$here/drover" status "$out" >&2 || [[ $? == 2 ]] || exit "${code:-1}"
exit "${code:-0}"
