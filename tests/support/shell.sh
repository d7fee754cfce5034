# shellcheck shell=sh
# For tests in shell: `check NAME COMMAND...` reports the command's verdict as cmocka would.
check() {
    check_name=$1
    shift
    echo "[ RUN      ] $check_name"
    if "$@"; then
        echo "[       OK ] $check_name"
    else
        echo "[  FAILED  ] $check_name"
    fi
}
