# shellcheck shell=sh
# Starts the JVM, for ./vtmc and for the archive's bin/vtmc. The caller sets `runtime` and `app` to
# the folders that scripts/build makes, and `options` to the folder of java.options.
#
# There are two JVMs, each with its own options and AOT cache. `graal` has Truffle's optimizing
# runtime. `plain` has only Truffle's interpreter, and starts in a fraction of the time.

# Replaces this shell with vtmc.
start_vtmc() {
  # Output that goes down a pipe may reach the terminal at any moment, across a progress bar.
  bar=false
  if [ -t 2 ] && [ ! -p /dev/stdout ] && [ "${TERM:-dumb}" != dumb ]; then bar=true; fi
  jvm=plain
  if needs_graal "$@"; then jvm=graal; fi
  start_java $jvm -XX:AOTCache="${app:?}/$jvm.aot" -Dvtmc.bar=$bar vtmc.cli.Main "$@"
}

# Succeeds if a command line runs a model on Truffle's nodes alone, which only Graal can compile.
# No option takes the name of another as its value, so each word can be read with the one before.
needs_graal() {
  case ${1:-} in
  repl | study) return 0 ;;
  run | sweep | test) ;;
  *) return 1 ;;
  esac
  previous=
  for word; do
    case $word in
    --) break ;;
    --profile | --profile=* | --jit=off | --engine=machine) return 0 ;;
    esac
    case "$previous $word" in '--jit off' | '--engine machine') return 0 ;; esac
    previous=$word
  done
  return 1
}

# Replaces this shell with the JVM $1 of `runtime`, on the jars of `app`.
start_java() {
  jvm=$1
  shift
  heap='-Xms384m -XX:MaxRAMPercentage=75 -XX:+UseCompressedOops'
  # The young space grows only while collection takes over a tenth of the time, as with a million
  # pending events, so a small run stays small. Graal makes much garbage, and gets more from the start.
  young='-XX:NewSize=56m -XX:GCTimeRatio=9 -XX:YoungGenerationSizeSupplement=0'
  [ "$jvm" = plain ] || young='-XX:NewSize=256m -XX:GCTimeRatio=9'
  heap="$heap $young -XX:NewRatio=7"
  # What start-up leaves moves out early, or copying it again and again would pass that share.
  heap="$heap -XX:InitialTenuringThreshold=2 -XX:MaxTenuringThreshold=2"
  case ${VTMC_JAVA_OPTIONS:-} in *-Xm[nsx]*) heap= ;; esac
  # Events are spread over the young space, so with small pages most of them miss the TLB.
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || heap="$heap -XX:+UseTransparentHugePages"
  # These are meant for other programs, and the JVM announces each one that it finds.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  # Arguments and file names are UTF-8, and the system's error messages English, in any locale.
  export LC_ALL=C.UTF-8
  name_jars
  if [ "$jvm" = graal ]; then
    # Truffle cannot compile without a native library, which it unpacks during the build. Left to
    # itself it would use the home folder, which a service or a cluster's task may not have.
    set -- -Dpolyglot.engine.userResourceCache="$app/native" --module-path "$jars/modules" "$@"
  else
    for name in truffle-api polyglot collections nativeimage word; do
      for jar in "$app/modules/$name"-*.jar; do class_path=$class_path:$jars/modules/${jar##*/}; done
    done
  fi
  set -f
  # shellcheck disable=SC2086 # Both variables are lists of options.
  exec "${runtime:?}/bin/java" "@${options:?}/java.options" "@$options/$jvm.options" $heap \
    ${VTMC_JAVA_OPTIONS:-} --class-path "${class_path#:}" "$@"
}

# An AOT cache holds only while the jars have the paths, order, sizes and times that they had when
# it was made. A descriptor gives their folder the same path wherever it is moved. The shell lists
# them, since the order in which the JVM expands `*` differs from one disk to another.
name_jars() {
  jars=${app:?}
  if [ -d /proc/self/fd ] && [ ! -e /proc/self/fd/8 ]; then
    exec 8<"$app"
    jars=/proc/self/fd/8
  fi
  class_path=
  # A search for a resource opens each jar in turn, so ours go first.
  for jar in "$app"/lib/*.jar; do
    case ${jar##*/} in
    vtmc-*) class_path=:$jars/lib/${jar##*/}$class_path ;;
    *) class_path=$class_path:$jars/lib/${jar##*/} ;;
    esac
  done
}
