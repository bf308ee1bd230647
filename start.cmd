@echo off
rem Opens the workbook by a double click. Beside relwork's sources or its wheel, it installs relwork first.
setlocal
chcp 65001 >nul
title relwork
pushd "%~dp0"
set "SOURCE="
for %%W in (relwork-*.whl) do set "SOURCE=%%W"
if exist pyproject.toml if exist relwork\__main__.py set "SOURCE=."
if defined SOURCE goto install
if not exist 00_start.ipynb goto not_unpacked

rem This is a workbook's folder. Every `relwork start` notes which Python it ran on.
set "PYTHON="
if exist "%LOCALAPPDATA%\relwork\python.txt" set /p PYTHON=<"%LOCALAPPDATA%\relwork\python.txt"
if exist ..\.venv\Scripts\relwork.exe set "PYTHON=..\.venv\Scripts\python.exe"
if defined PYTHON if exist "%PYTHON%" goto start
for %%P in (py python) do (
    set "PYTHON=%%P"
    call %%P -P -c "import relwork.cli" >nul 2>nul
    if not errorlevel 1 goto start
)
goto not_installed

:install
set "PYTHON=.venv\Scripts\python.exe"
if exist .venv\Scripts\relwork.exe goto start
set "FOUND="
set "FIT="
for %%P in (python py) do (
    call %%P -c "pass" >nul 2>nul
    if not errorlevel 1 set "FOUND=%%P"
    call %%P -c "import sys; assert sys.version_info >= (3, 11) and sys.maxsize > 2**32" >nul 2>nul
    if not errorlevel 1 set "FIT=%%P"
)
if not defined FOUND goto no_python
if not defined FIT goto old_python
rem JupyterLab's longest file name leaves 97 characters for this folder's path.
set "HERE=%CD%"
if not "%HERE:~97,1%"=="" goto too_deep
echo Устанавливаю relwork. Это делается один раз; нужны интернет и несколько минут.
echo Installing relwork. This is done once, and takes the internet and a few minutes.
call %FIT% -m venv .venv
if errorlevel 1 goto not_finished
"%PYTHON%" -m pip install --prefer-binary "%SOURCE%"
if errorlevel 1 goto not_finished

:start
"%PYTHON%" -P -m relwork start %*
if errorlevel 1 goto wait
exit /b 0

:not_unpacked
echo Сначала распакуйте весь архив: щёлкните по нему правой кнопкой и выберите «Извлечь всё».
echo Unpack the whole archive first: right-click it and choose "Extract All".
goto wait

:not_installed
echo relwork ещё не установлен. Запустите один раз start.cmd в папке самого relwork, а затем снова этот файл.
echo relwork is not installed yet. Run start.cmd in relwork's own folder once, and then this file again.
goto wait

:no_python
echo Python не найден. Установите его с https://www.python.org/downloads/ и снова запустите этот файл.
echo Python was not found. Install it from https://www.python.org/downloads/ and run this file again.
goto wait

:old_python
echo Нужен 64-разрядный Python 3.11 или новее. Установите его с https://www.python.org/downloads/ и снова запустите этот файл.
echo A 64-bit Python 3.11 or later is needed. Install it from https://www.python.org/downloads/ and run this file again.
goto wait

:too_deep
echo Путь к этой папке длиннее 97 знаков, и Windows не даст установить JupyterLab. Перенесите её, например, в C:\relwork.
echo This folder's path is over 97 characters long, so Windows would not install JupyterLab. Move it to, say, C:\relwork.
goto wait

:not_finished
echo Установка не завершена; причина указана выше. Проверьте интернет и снова запустите этот файл.
echo The installation did not finish; the reason is above. Check the internet and run this file again.

:wait
pause
exit /b 1
