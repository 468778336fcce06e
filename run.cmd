@echo off
rem Plays, tests or benchmarks Primeval on Windows, as ./run does elsewhere.
setlocal
set "root=%~dp0"
rem CMake 4 refuses the build files of the bundled SDL2 without it.
set CMAKE_POLICY_VERSION_MINIMUM=3.5
set "PATH=%PATH%;%USERPROFILE%\.cargo\bin"

set "command=%~1"
set action=
if "%command%"=="game" set "action=run --release"
if "%command%"=="tests" set "action=test --workspace"
if "%command%"=="benches" set "action=bench -p primeval-benches"
if not defined action goto usage

call cargo --version >nul 2>nul
if errorlevel 1 goto no_rust
call cmake --version >nul 2>nul
if errorlevel 1 echo run: SDL2 is built with CMake; if it is missing: winget install Kitware.CMake 1>&2

rem The flags of `tests` are for Cargo, and the others' for the program.
set flags=--
if "%command%"=="tests" set flags=
:next_flag
shift
if "%~1"=="" goto start
set flags=%flags% %1
goto next_flag

:start
call cargo %action% --manifest-path "%root%Cargo.toml" %flags%
exit /b %errorlevel%

:no_rust
echo run: Rust is missing; get it from https://rustup.rs 1>&2
exit /b 1

:usage
echo usage: .\run.cmd game [FLAGS]       play 1>&2
echo        .\run.cmd tests [FILTER]     run the tests 1>&2
echo        .\run.cmd benches [FILTER]   run the benchmarks 1>&2
exit /b 2
