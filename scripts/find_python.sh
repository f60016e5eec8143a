# Sourced with $root set. Sets $python to an interpreter that is new enough.
python="$root/.venv/bin/python"
if [ ! -x "$python" ]; then
    for python in python3 python3.14 python3.13 python3.12 python3.11 ''; do
        if [ -z "$python" ]; then
            echo "Skyddsrum needs Python 3.11 or later. On Debian: sudo apt-get install python3-venv" >&2
            exit 3
        fi
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            break
        fi
    done
    # A build from source, such as pyenv's, is slower than the system's unless it is optimised.
    system=$("$python" -c 'import sys, sysconfig
if "--enable-optimizations" not in (sysconfig.get_config_var("CONFIG_ARGS") or ""):
    print("/usr/bin/python3.%d" % sys.version_info.minor)')
    if [ -x "$system" ] && "$system" -c 'import ensurepip, sqlite3' 2>/dev/null; then
        python=$system
    fi
fi
