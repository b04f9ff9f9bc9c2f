@echo off
rem Runs CEF.
rem
rem   JAVA_HOME                   the Java to use (default: the java on the PATH)
rem   JAVA_OPTS, CEF_JAVA_OPTS    options for Java; the later one wins
setlocal DisableDelayedExpansion
for %%h in ("%~dp0..") do set "CEF_HOME=%%~fh"
if not exist "%CEF_HOME%\cef-server.jar" goto moved
set "CEF_JAVA=java"
if defined JAVA_HOME set "CEF_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Guice, Netty and protobuf use sun.misc.Unsafe and native code, of which later releases warn unless it is allowed.
rem Java knows the first option from release 17 on, and the second from 23.
set "CEF_ACCESS=--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
"%CEF_JAVA%" %CEF_ACCESS% -version >nul 2>&1
if not errorlevel 1 goto run
set "CEF_ACCESS=--enable-native-access=ALL-UNNAMED"
"%CEF_JAVA%" %CEF_ACCESS% -version >nul 2>&1
if not errorlevel 1 goto run
echo cef: "%CEF_JAVA%" does not start, or is too old. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b 1

:moved
echo cef: there is no "%CEF_HOME%\cef-server.jar". Leave this script where it was unpacked, and put its folder on the PATH. 1>&2
exit /b 1

:run
"%CEF_JAVA%" -XX:+DisplayVMOutputToStderr -Xlog:all=off:stdout -Xlog:all=warning:stderr -XX:Tier4InvocationThreshold=30000 -XX:Tier4CompileThreshold=100000 -Dpicocli.disable.closures=true %CEF_ACCESS% %JAVA_OPTS% %CEF_JAVA_OPTS% "-Dcef.plugins=%CEF_HOME%\plugins" -jar "%CEF_HOME%\cef-server.jar" %*
exit /b %ERRORLEVEL%
