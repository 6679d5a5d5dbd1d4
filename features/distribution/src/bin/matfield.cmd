@echo off
rem Starts matfield from the folder above this script. MATFIELD_JAVA_OPTIONS adds options for the JVM.
setlocal
set "MATFIELD_HOME=%~dp0.."
set "MATFIELD_JAVA=java"
if defined JAVA_HOME set "MATFIELD_JAVA=%JAVA_HOME%\bin\java"

"%MATFIELD_JAVA%" -XX:MaxRAMPercentage=50 -XX:+UseSerialGC -XX:-UsePerfData ^
  -Dsun.misc.unsafe.memory.access=allow "-Dmatfield.home=%MATFIELD_HOME%" %MATFIELD_JAVA_OPTIONS% ^
  -jar "%MATFIELD_HOME%\lib\matfield-launcher.jar" %*
if %ERRORLEVEL% equ 9009 (
  echo error: matfield needs Java 17 or newer. Install it, or set JAVA_HOME. 1>&2
  exit /b 1
)
exit /b %ERRORLEVEL%
