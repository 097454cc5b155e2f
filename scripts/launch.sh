# shellcheck shell=sh
# Starts the JVM, for ./vtmc and for the archive's bin/vtmc. The caller sets `runtime` and `app` to
# the folders that scripts/build makes, and `java_options` to the file java.options.

# Replaces this shell with vtmc.
start_vtmc() {
  # Output that goes down a pipe may reach the terminal at any moment, across a progress bar.
  bar=false
  if [ -t 2 ] && [ ! -p /dev/stdout ] && [ "${TERM:-dumb}" != dumb ]; then bar=true; fi
  start_java -XX:AOTCache="${app:?}/vtmc.aot" -Dvtmc.bar=$bar vtmc.cli.Main "$@"
}

# Replaces this shell with the JVM of `runtime`, on the jars of `app`.
start_java() {
  heap='-Xms384m -XX:MaxRAMPercentage=75 -XX:+UseCompressedOops'
  # The young space grows only while collection takes over a tenth of the time, as with a million
  # pending events. Otherwise the peak stays flat, however long the run.
  heap="$heap -XX:NewSize=256m -XX:NewRatio=7 -XX:GCTimeRatio=9"
  # What start-up leaves moves out early, or copying it again and again would pass that tenth.
  heap="$heap -XX:InitialTenuringThreshold=2 -XX:MaxTenuringThreshold=2"
  case ${VTMC_JAVA_OPTIONS:-} in *-Xm[nsx]*) heap= ;; esac
  # Events are spread over the young space, so with small pages most of them miss the TLB.
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || heap="$heap -XX:+UseTransparentHugePages"
  # These are meant for other programs, and the JVM announces each one that it finds.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  # Arguments and file names are UTF-8, and the system's error messages English, in any locale.
  export LC_ALL=C.UTF-8
  name_jars
  set -f
  # Truffle cannot compile without a native library, which it unpacks during the build. Left to
  # itself it would use the home folder, which a service or a cluster's task may not have.
  # shellcheck disable=SC2086 # Both variables are lists of options.
  exec "${runtime:?}/bin/java" "@${java_options:?}" $heap ${VTMC_JAVA_OPTIONS:-} \
    -Dpolyglot.engine.userResourceCache="$app/native" \
    --module-path "$jars/modules" --class-path "${class_path#:}" "$@"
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
  for jar in "$app"/lib/*.jar; do class_path=$class_path:$jars/lib/${jar##*/}; done
}
