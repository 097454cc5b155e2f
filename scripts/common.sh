# shellcheck shell=sh
# What ./vtmc, ./check and scripts/build share. Each of them sets `root` first.

builds=${root:?}/.build
unset CDPATH

die() {
  printf 'error: %s\n' "$1" >&2
  shift
  for note; do printf '   = %s\n' "$note" >&2; done
  exit 70
}

is_jdk() {
  [ -x "$1/bin/javac" ] && grep -qs '^JAVA_VERSION="25[."-]' "$1/release"
}

# Sets `jdk` to the folder of a JDK 25, and changes no other variable of the caller's.
find_jdk() {
  jdk=${JAVA_HOME:-}
  is_jdk "$jdk" || jdk=$(search_jdk) ||
    die "vtmc needs JDK 25, and none was found" \
      "install one, such as Temurin 25 (https://adoptium.net) or the package openjdk-25-jdk" \
      "if it is installed already, set JAVA_HOME to its folder"
}

search_jdk() (
  folders=/usr/lib/jvm:/usr/lib64/jvm:/usr/java:/opt:/opt/java:/Library/Java/JavaVirtualMachines
  folders=$folders:/opt/homebrew/opt:/usr/local/opt:${HOME:-}/Library/Java/JavaVirtualMachines
  folders=$folders:${HOME:-}/.jdks:${SDKMAN_DIR:-${HOME:-}/.sdkman}/candidates/java
  IFS=:
  for folder in $PATH; do
    [ -x "$folder/javac" ] || continue
    found=$(readlink -f "$folder/javac")
    found=${found%/bin/javac}
    is_jdk "$found" && printf '%s' "$found" && return
  done
  for folder in ${VTMC_JDK_FOLDERS:-$folders}; do
    for found in "$folder"/* "$folder"/*/Contents/Home "$folder"/*/libexec/*.jdk/Contents/Home; do
      is_jdk "$found" && printf '%s' "$found" && return
    done
  done
  return 1
)

need_maven() {
  command -v mvn >/dev/null ||
    die "building vtmc needs Maven, and mvn is not on the PATH" \
      "install Maven 3.8 or later: apt install maven, dnf install maven or brew install maven"
}

# In the tree $1, runs a command with everything that goes into a build as its last arguments.
with_sources() (
  cd "$1" && shift && "$@" pom.xml .mvn scripts ./*/pom.xml ./*/src/main \
    examples/hypercube.vtm examples/parallel examples/wind-tunnel
)

sum_files() {
  find "$@" -type f ! -name '.*' ! -name '*~' -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
}

# Succeeds if the latest build was made from these very sources with this JDK. In any case it sets
# their checksums, and `runtime` and `app` to those folders of that build which are up to date.
find_build() {
  # A JDK may go by several paths, but an AOT cache holds only for the folder that it was made in.
  jdk_sum=$({ cat "$jdk/release" && cksum "$root/scripts/jlink.options"; } | cksum | tr ' ' -)
  source_sum=$(with_sources "$root" sum_files)
  runtime='' app=''
  [ -f "$builds/latest" ] && read -r old_jdk old_runtime old_source old_app <"$builds/latest" &&
    [ "$old_jdk" = "$jdk_sum" ] && [ -d "$builds/$old_runtime" ] && runtime=$builds/$old_runtime &&
    [ "$old_source" = "$source_sum" ] && [ -d "$builds/$old_app" ] && app=$builds/$old_app
}

# Replaces this shell with the JVM of `runtime`, on the jars of `app`.
start_java() {
  # A young space of fixed size keeps the peak flat, however long the run.
  heap='-Xmn256m -Xms384m -XX:MaxRAMPercentage=75 -XX:+UseCompressedOops'
  case ${VTMC_JAVA_OPTIONS:-} in *-Xm[nsx]*) heap= ;; esac
  # Events are spread over the young space, so with small pages most of them miss the TLB.
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || heap="$heap -XX:+UseTransparentHugePages"
  # These are meant for other programs, and the JVM announces each one that it finds.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  # Arguments and file names are UTF-8, and the system's error messages English, in any locale.
  export LC_ALL=C.UTF-8
  set -f
  # shellcheck disable=SC2086 # Both variables are lists of options.
  exec "$runtime/bin/java" "@$root/scripts/java.options" $heap ${VTMC_JAVA_OPTIONS:-} \
    --module-path "$app/modules" --class-path "$app/lib/*" "$@"
}
