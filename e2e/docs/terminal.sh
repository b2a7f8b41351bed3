# The terminal in which shell.test.ts runs a page's commands. It does by itself what a reader would do by hand.
# PATH holds only a few harmless programs, so that no page can change this machine.
set -euo pipefail
exec </dev/null

server=

command_not_found_handle() {
  echo "$1 is not available here. If this block cannot run in a test, open it with \`\`\`sh no-run." >&2
  return 127
}

# Types the password, unless the page gives the command some other input.
with_password() {
  if [[ /dev/stdin -ef /dev/null ]]; then "$@" <<<"$PASSWORD"; else "$@"; fi
}

# Whatever host a page names, the request goes to the test's own server. An HTTP error is a failure.
curl() {
  with_password command curl --disable --silent --show-error --fail-with-body \
    --noproxy '*' --connect-to "::$ADDRESS" "$@"
}

start_server() {
  node "$COMMAND" serve "$@" >&2 &
  server=$!
  until curl "http://$ADDRESS/readyz" &>/dev/null; do
    kill -0 "$server"
    sleep 0.1
  done
}

stop_server() {
  [[ -z $server ]] || { kill "$server" && wait "$server"; }
  server=
}

sso-server() {
  case $1 in
    serve) stop_server; start_server "${@:2}" ;;
    restore) stop_server; node "$COMMAND" "$@"; start_server ;;
    *) with_password node "$COMMAND" "$@" ;;
  esac
}

npx() { "$@"; }
