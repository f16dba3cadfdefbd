@echo off
rem Starts safeshar from an unpacked tar.gz or a built checkout.
rem JAVA_HOME chooses the JVM, and SAFESHAR_OPTS adds options for it.
setlocal DisableDelayedExpansion
rem The current folder may hold files from an archive, so java is not looked for there.
set NoDefaultCurrentDirectoryInExePath=1
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "JAR=%~dp0..\lib\safeshar\safeshar-cli.jar"
if not exist "%JAR%" set "JAR=%~dp0..\target\safeshar-cli.jar"
if not exist "%JAR%" (
  echo safeshar: safeshar-cli.jar is missing: build it with "mvn package" 1>&2
  exit /b 70
)
"%JAVA%" -XX:-UsePerfData %SAFESHAR_OPTS% "-Dsafeshar.name=%~n0" -jar "%JAR%" %*
exit /b %ERRORLEVEL%
