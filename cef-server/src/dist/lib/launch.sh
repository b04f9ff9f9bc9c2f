# How CEF starts Java: read by bin/cef, and by ./cef in a checkout. They set
#
#   $store     a folder in which to remember things between runs, or nothing
#   $remedy    what to do about a missing or old Java
#   $jar       the program

fail() {
  printf 'cef: %s\n' "$1" >&2
  exit 1
}

# Sets $java, $identity, and the options that depend on the release: $access and $unlogged.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. $remedy"
  else
    java=$(command -v java) || fail "there is no java on the PATH. $remedy"
  fi
  identity=$(ls -iL "$java")
  find_release

  # Guice, Netty and protobuf use sun.misc.Unsafe and native code, of which later releases warn unless it is allowed.
  access=
  [ "$release" -lt 22 ] || access=--enable-native-access=ALL-UNNAMED
  [ "$release" -lt 23 ] || access="$access --sun-misc-unsafe-memory-access=allow"
  # An archive of classes that does not fit only slows the start.
  unlogged='cds*=off'
  [ "$release" -lt 25 ] || unlogged="$unlogged,aot*=off"
}

# Asking for the version starts a JVM, so the binary that passed last is remembered. A version manager's shim is a
# script that stays the same while the Java behind it changes, so that is asked each time.
find_release() {
  release= passed=
  if [ -n "$store" ] && [ -r "$store/java" ]; then read -r release passed <"$store/java" || :; fi
  if [ "$passed" = "java $identity" ]; then return 0; fi
  answer=$(
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    "$java" -version 2>&1 </dev/null
  ) || fail "$java does not start: $answer $remedy"
  version=$(printf '%s\n' "$answer" | sed -n 's/.* version "\([^"]*\)".*/\1/p')
  release=${version%%[!0-9]*}
  [ "$release" -ge 17 ] 2>/dev/null || fail "$java is Java ${version:-of an unknown version}. $remedy"
  if [ -z "$store" ] || [ "$(head -c 2 "$java" 2>/dev/null)" = '#!' ] || [ "$(uname)$java" = Darwin/usr/bin/java ]; then
    identity="$identity $version"
  else
    { mkdir -p "$store" && printf '%s java %s\n' "$release" "$identity" >"$store/java"; } 2>/dev/null || :
  fi
}

# share_classes FOLDER BUILD: sets $classes, an archive of loaded classes that halves Java's start. It is made once for
# each build and JDK, and stays empty where that fails.
share_classes() {
  classes=$1/classes-$(printf '%s' "$identity$2" | cksum | tr ' ' -).jsa
  [ ! -e "$classes" ] && [ -w "$1" ] || return 0
  (
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    # Those of former builds and JDKs. One that is still in use is made again.
    find "$1/" -name 'classes-*.jsa*' -type f -mtime +30 -exec rm -f {} +
    # In two steps, since -XX:ArchiveClassesAtExit leaves out picocli's old class files.
    "$java" $access "-XX:DumpLoadedClassList=$classes.$$.list" -cp "$jar" dev.cef.server.ClassArchiveRun &&
      "$java" $access -Xshare:dump "-XX:SharedClassListFile=$classes.$$.list" "-XX:SharedArchiveFile=$classes.$$" -cp "$jar" ||
      { rm -f "$classes.$$" && : >"$classes.$$"; }
    rm -f "$classes.$$.list"
    mv -f "$classes.$$" "$classes"
  ) </dev/null >/dev/null 2>&1 || :
}

# Becomes Java, with these arguments after the options.
run_java() {
  # Java refuses to start with two collectors, so ours yields to one that is named, or may be in a file of options.
  collector=-XX:+UseParallelGC
  case " ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${CEF_JAVA_OPTS:-}" in
    *UseSerialGC* | *UseParallelGC* | *UseG1GC* | *UseZGC* | *UseShenandoahGC* | *UseEpsilonGC*) collector= ;;
    *' @'* | *-XX:VMOptionsFile=* | *-XX:Flags=*) collector= ;;
  esac

  # Java cannot tell which of its streams is a terminal.
  terminals=
  [ ! -t 1 ] || terminals=-Dcef.terminal.out=true
  [ ! -t 2 ] || terminals="$terminals -Dcef.terminal.err=true"

  # In the C locale Java cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac

  # What a message tells the user to type.
  typed=$0
  [ "$(command -v -- "${0##*/}")" != "$0" ] || typed=${0##*/}
  case $typed in
    *[!A-Za-z0-9_./-]*) typed=\'$(printf '%s' "$typed" | sed "s/'/'\\\\''/g")\' ;;
  esac

  # The optimising compiler has one thread on a small machine. These keep it off start-up code, so that it reaches the
  # loops over events sooner.
  compiler='-XX:Tier4InvocationThreshold=30000 -XX:Tier4CompileThreshold=100000'

  # Standard output is for records alone. The options are split into words, but not matched against file names.
  set -f
  exec "$java" -XX:+DisplayVMOutputToStderr -Xlog:all=off:stdout "-Xlog:all=warning,$unlogged:stderr" \
    -Dpicocli.disable.closures=true "-Dcef.command=$typed" $access $collector $compiler $terminals \
    ${JAVA_OPTS:-} ${CEF_JAVA_OPTS:-} "$@"
}
