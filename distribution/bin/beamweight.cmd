@echo off
rem Starts Beamweight. JAVA_HOME picks the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\etc\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" org.beamweight.host.cli.Main %*
exit /b %ERRORLEVEL%
