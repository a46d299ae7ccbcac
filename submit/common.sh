# shellcheck shell=bash
# Shared by the scripts beside it: finds Java, and the application jar in a checkout or an unpacked package.

STPM_HOME=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [ -f "$STPM_HOME/pom.xml" ]; then
  STPM_BUILD=$STPM_HOME/target
else
  STPM_BUILD=$STPM_HOME
fi
STPM_JAR=$STPM_BUILD/stpm.jar

fail() {
  echo "stpm: $1" >&2
  exit "${2:-1}"
}

# Sets STPM_JAVA and STPM_JAVA_VERSION to the Java of JAVA_HOME, or else of the PATH, as Maven and
# spark-submit choose it. The option -fullversion answers without starting a JVM.
find_java() {
  local wanted=${JAVA_HOME:+$JAVA_HOME/bin/}java fix="Install JDK 17, 21 or 25, or set JAVA_HOME to one."
  STPM_JAVA=$(command -v "$wanted") || fail "JDK 17 or later is needed, but $wanted was not found. $fix"
  STPM_JAVA_VERSION=$("$STPM_JAVA" -fullversion 2>&1 </dev/null) || true
  if [[ $STPM_JAVA_VERSION =~ version\ \"(1\.)?([0-9]+) ]] && [ "${BASH_REMATCH[2]}" -lt 17 ]; then
    fail "JDK 17 or later is needed, but $STPM_JAVA is Java ${BASH_REMATCH[2]}. $fix"
  fi
}

# Prints the calling script's opening comment if the first argument asks for help.
help_if_asked() {
  case ${1:-} in
    -h | --help) exec sed -n '1d; /^#/!q; s/^# \{0,1\}//p' "$0" ;;
  esac
}

is_stale() {
  [ -f "$STPM_HOME/pom.xml" ] || return 1
  [ -f "$STPM_JAR" ] && [ -d "$STPM_BUILD/jars" ] || return 0
  [ -n "$(find "$STPM_HOME/pom.xml" "$STPM_HOME/src/main" -name python -prune -o -newer "$STPM_JAR" -print -quit)" ]
}

# Calls that start together take turns: one builds, and the others find it done.
build_if_stale() {
  local lock=$STPM_BUILD/building owner
  [ -L "$lock" ] || is_stale || return 0
  find_java
  mkdir -p "$STPM_BUILD"
  until ln -s "$$" "$lock" 2>/dev/null; do
    owner=$(readlink "$lock") || { [ -w "$STPM_BUILD" ] && continue; } || fail "$STPM_BUILD is not writable, so stpm cannot be built there."
    kill -0 "$owner" 2>/dev/null || rm -f "$lock" "$STPM_JAR"
    sleep 1
  done
  if is_stale; then
    command -v mvn >/dev/null || { rm -f "$lock" && fail "Maven was not found. Install it, or use the package that 'mvn package' makes."; }
    echo "Building stpm; the first time, this also downloads Spark." >&2
    if ! (cd "$STPM_HOME" && mvn -B -Dquick -Dmaven.test.skip package) </dev/null >"$STPM_BUILD/build.log" 2>&1; then
      rm -f "$lock" "$STPM_JAR"
      grep -m 5 ERROR "$STPM_BUILD/build.log" >&2 || true
      fail "The build failed; its log is $STPM_BUILD/build.log."
    fi
  fi
  rm -f "$lock"
}

# spark_submit JAR [OPTION...] -- [USER'S OPTION... --] ARGUMENT...
# Runs spark-submit with a short log, and returns its status.
# Later options win: conf/spark-defaults.conf, then the script's, then the user's. The site's own
# defaults still apply, which --properties-file would replace.
spark_submit() {
  local jar=$1 options=() key value
  shift
  while read -r key value; do
    case $key in
      '' | '#'*) ;;
      *) options+=(--conf "$key=$value") ;;
    esac
  done <"$STPM_HOME/conf/spark-defaults.conf"
  while [ "$1" != -- ]; do
    options+=("$1")
    shift
  done
  shift
  if [[ ${1:-} == -* ]]; then
    while [ "${1-}" != -- ]; do
      [ $# -gt 0 ] || fail "End spark-submit's options with --, as in: --num-executors 4 -- mine INPUT --out DIR" 2
      options+=("$1")
      shift
    done
    shift
  fi
  [ $# -gt 0 ] || fail "Usage: $0 [SPARK-SUBMIT OPTION... --] mine INPUT --out DIR [FLAG...]" 2
  # STPM_UNSAFE matches what the platform would change. A line break counts as a backtick.
  if printf '%s ' "$@" | LC_ALL=C tr '\n' '`' | LC_ALL=C grep -E "$STPM_UNSAFE" >/dev/null; then
    set -- --base64 "$(printf '%s\0' "$@" | base64 | tr -d '\n')"
  fi
  quiet_spark_submit --name stpm "${options[@]}" "$jar" "$@"
}

quiet_spark_submit() {
  local command=${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit
  command -v "$command" >/dev/null || fail "spark-submit was not found. Set SPARK_HOME, or put it on the PATH."
  SPARK_SUBMIT_OPTS="\"-Dlog4j2.configurationFile=$STPM_HOME/conf/log4j2-cluster.properties\" ${SPARK_SUBMIT_OPTS:-}" \
    "$command" --class io.stpm.cli.Main "$@"
}

# A name for one run, which no other has.
run_name() {
  echo "stpm-$(date -u +%Y%m%d-%H%M%S)-$RANDOM$RANDOM"
}
