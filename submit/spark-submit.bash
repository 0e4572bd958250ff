# The part of the launcher that runs Drover through $SPARK_HOME/bin/spark-submit.
# shellcheck shell=bash disable=SC2154 # The launcher sets the variables.

read -r -d '' -a submit_options <<<"${DROVER_SUBMIT_OPTS:-}" || true

submit_option() {
  value_of "$1" ${submit_options[@]+"${submit_options[@]}"}
}

# Prints Spark's properties: the site's, and then those after --conf.
properties() {
  local file previous='' word
  file=$(submit_option --properties-file)
  file=${file:-${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf}
  [[ ! -r $file ]] || { cat "$file" && echo; }
  for word in ${submit_options[@]+"${submit_options[@]}"}; do
    [[ $previous != --conf && $previous != -c && $word != --conf=* ]] || printf '%s\n' "${word#--conf=}"
    previous=$word
  done
}

# Prints the value that a property would have, given the option of spark-submit that also sets it, if there is one.
setting() {
  local given=''
  [[ -z ${2:-} ]] || given=$(submit_option "$2")
  [[ -z $given ]] || { printf '%s' "$given" && return; }
  properties | awk -v key="$1" '
    { sub(/\r$/, ""); sub(/^[ \t]+/, ""); line = line $0 }
    sub(/\\$/, "", line) { next }
    index(line, key) == 1 && match(substr(line, length(key) + 1), /^([ \t]*[=:]|[ \t])[ \t]*/) {
      value = substr(line, length(key) + 1 + RLENGTH)
    }
    { line = "" }
    END { gsub(/\\=/, "=", value); gsub(/\\:/, ":", value); sub(/[ \t]+$/, "", value); printf "%s", value }'
}

# spark-submit takes the heap by an option of its own, and lets one set of Java options replace another.
add_driver_options() {
  local heap='' java_options word
  java_options="$(setting spark.driver.extraJavaOptions --driver-java-options) --add-modules=jdk.incubator.vector"
  for word in "${options[@]}" ${user_options[@]+"${user_options[@]}"}; do
    case $word in
      -Xmx*) heap=${word#-Xmx} ;;
      # These are about this machine.
      -Ddrover.terminal=* | *.allowNative=false) [[ $mode == cluster ]] || java_options+=" $word" ;;
      *) java_options+=" $word" ;;
    esac
  done
  if [[ -z $heap && $mode == client && -z $(setting spark.driver.memory --driver-memory)${SPARK_DRIVER_MEMORY:-} ]] &&
    ! grep -qs '^[^#]*SPARK_DRIVER_MEMORY=' "${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-env.sh"; then
    heap=$("$java" -XX:MaxRAMPercentage=60 -XX:+PrintFlagsFinal -version 2>/dev/null | awk '$2 == "MaxHeapSize" { print $4 }')
  fi
  [[ ! $heap =~ ^[0-9]+$ ]] || heap=$((heap >> 20))m
  command+=(--driver-java-options "${java_options# }" ${heap:+--driver-memory "$heap"})
}

# Prints where the driver is to leave its receipt: with the results, which both sides can usually reach. A user may
# be unable to write above a folder of results. Of Kubernetes' volumes this machine sees none.
receipt_for() {
  local given out name=.drover-receipt-$$-$RANDOM$RANDOM
  given=$(value_of --out "$@")
  out=${given%%\{date\}*}
  [[ -z $out || $out != "$given" || ! $1 =~ ^(campaign|validate|split)$ ]] || out=${out%/}/
  [[ ! $out =~ ://[^/]*$ ]] || out+=/
  if [[ $out == *://* || ( $master != k8s://* && ( $out == /* || $out == file:* ) ) ]]; then
    echo "${out%/*}/$name"
  elif [[ $master == spark://* ]]; then
    echo "${TMPDIR:-/tmp}/$name"
  fi
}

# Prints the class path that a Spark without Hadoop's jars has been given.
hadoop_path() (
  set +eu
  file=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-env.sh
  # shellcheck source=/dev/null
  [[ ! -r $file ]] || source "$file" >/dev/null
  printf '%s' "$SPARK_DIST_CLASSPATH"
)

# Prints what a receipt holds, and returns 100 more than its code. It reads with the site's own connectors.
collect() {
  local libraries=$SPARK_HOME/jars
  [[ -d $libraries ]] || libraries=$build/spark/jars
  properties | "$java" "@$root/submit/jvm.options" "-Dlog4j2.configurationFile=$root/conf/log4j2.properties" \
    ${user_options[@]+"${user_options[@]}"} -cp "$build/drover.jar:$libraries/*$site_path:$(hadoop_path)" \
    dev.drover.cli.internal.Receipt "$1" 2> >(drop_start_notices >&2)
}

# With the driver in the cluster, spark-submit exits with 1 for any failure on YARN, and elsewhere with 0 whatever
# happens. So the code comes from the receipt, or else from what YARN or Kubernetes has said.
await_driver() {
  local receipt log submitted=0 code=0
  receipt=$(receipt_for "$@")
  log=$(mktemp)
  [[ $master != k8s://* ]] ||
    export SPARK_SUBMIT_OPTS="-Dlog4j2.configurationFile=file:${root// /%20}/conf/log4j2.properties ${SPARK_SUBMIT_OPTS:-}"
  "${command[@]}" ${receipt:+--conf "spark.drover.receipt=$receipt"} "$jar" "$@" 2>&1 | tee "$log" >&2 || submitted=$?
  [[ -z $receipt ]] || collect "$receipt" || code=$?
  if ((code >= 100 && code < 110)); then
    code=$((code - 100))
  else
    code=$(awk '/container name:/ { driver = /spark-kubernetes-driver/ }
      /Drover ended with exit code [0-9]+$/ || (driver && /exit code: [0-9]+/) { code = $NF } END { print code }' "$log")
    [[ -n $code || $master != yarn ]] || code=$submitted
    [[ $code != 0 ]] ||
      echo "Warning: what the driver printed is only in its log, since no --out is shared with this machine." >&2
  fi
  rm -f "$log"
  [[ -n $code ]] || fail "the driver has not said how it ended: see its log in the cluster."
  exit "$code"
}

submit() {
  [[ -x $SPARK_HOME/bin/spark-submit ]] || fail "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit."
  local mode jar=${DROVER_CLUSTER_JAR:-$build/drover.jar} command others waits=true key
  mode=$(setting spark.submit.deployMode --deploy-mode)
  mode=${mode:-client}
  command=("$SPARK_HOME/bin/spark-submit" --master "$master" --class dev.drover.cli.Main)
  if [[ $mode == cluster && $master == spark://* ]]; then
    # Only the older of the master's two protocols can wait.
    command+=(--conf spark.standalone.submit.waitAppCompletion=true --conf spark.master.rest.enabled=false)
  fi
  command+=(${submit_options[@]+"${submit_options[@]}"})
  add_driver_options
  if [[ ${#jars[@]} -gt 0 && $jar == local:* ]]; then
    echo "Warning: DROVER_JARS serves only this machine. Like drover.jar, those jars must be in the cluster's image." >&2
  elif [[ ${#jars[@]} -gt 0 ]]; then
    others=$(setting spark.jars --jars)
    command+=(--jars "${others:+$others,}$(IFS=, && echo "${jars[*]}")")
  fi
  case $master in
    yarn) key=spark.yarn.submit ;;
    k8s://*) key=spark.kubernetes.submission ;;
    *) key=spark.standalone.submit ;;
  esac
  [[ $(setting "$key.waitAppCompletion") != false ]] || waits=false
  [[ $mode == cluster && $waits == true ]] || exec "${command[@]}" "$jar" "$@"
  await_driver "$@"
}
