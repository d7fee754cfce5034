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

# Takes the exit status, the output, a pattern for standard error, and then cinq's arguments.
gives() {
    wanted_status=$1 wanted_output=$2 wanted_error=$3
    shift 3
    output=$("$CINQ" "$@" 2>errors)
    status=$?
    if [ -z "$wanted_error" ]; then [ ! -s errors ]; else grep -q -e "$wanted_error" errors; fi &&
        [ "$status" -eq "$wanted_status" ] && [ "$output" = "$wanted_output" ] &&
        [ "$(wc -c <errors)" -lt 2000 ] && return
    echo "exit $status: $(echo "$output" | head -c 300) $(head -c 300 errors)"
    false
}

lines() {
    printf '%s\n' "$@"
}
