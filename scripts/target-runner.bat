@echo off
rem irace's target runner on Windows. EXPERIMENT names the program, unless it lies beside this file or is on the PATH.
setlocal
set "PATH=%~dp0;%PATH%"
if not defined EXPERIMENT set "EXPERIMENT=experiment"
"%EXPERIMENT%" irace --time %*
