#!/usr/bin/env bash
# Runs a campaign or a suite with the day's seed into the day's folder, and compares it with a reference.
#   submit/nightly.sh FILE.conf FOLDER [OPTIONS FOR campaign]
# The first complete run becomes the reference. To choose another, point the link FOLDER/reference at it.
# Nothing is printed unless something is wrong, so cron sends mail only then. The exit code is
#   0  all is well                           2  the configuration is wrong, and a retry will not help
#   1  the campaign failed; a retry resumes  3  the results differ from the reference
set -euo pipefail
drover=$(dirname "$0")/drover
conf=${1:?a configuration}
folder=${2:?a folder}
shift 2

# The date is fixed here, so that both commands mean the same day even after midnight.
day=$(date -u +%F)
mkdir -p "$folder"
log=$folder/$day.log

"$drover" campaign "$conf" --date "$day" --seed date --out "$folder/$day" "$@" >>"$log" 2>&1 || {
  code=$?
  tail "$log" >&2
  exit "$code"
}

[[ -e $folder/reference ]] || ln -s "$day" "$folder/reference"
verdict=$("$drover" compare "$folder/reference" "$folder/$day") || {
  code=$?
  echo "$verdict"
  # Differences come with a verdict, and a failure of compare itself has none.
  [[ -n $verdict ]] && exit 3
  exit "$code"
}
