# shellcheck shell=bash
# Source this to start a throwaway PostgreSQL on a free loopback port, for the ignored tests.
# It exports LGRC_TEST_POSTGRES, and stops the server when the shell exits.
# The tests start BIND themselves. Both come from Debian's packages postgresql and bind9.

postgres_bin=$(find /usr/lib/postgresql -maxdepth 2 -name bin | sort -V | tail -n 1)
postgres_home=$(mktemp -d /tmp/lgrc-postgres.XXXXXX)

# PostgreSQL refuses to run as root.
as_postgres() {
    if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

stop_services() {
    as_postgres "$postgres_bin/pg_ctl" -s -D "$postgres_home/data" -m immediate stop || true
    rm -rf "$postgres_home"
}

start_services() {
    local port password
    password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
    echo "$password" >"$postgres_home/password"
    if [ "$(id -u)" = 0 ]; then chown -R postgres "$postgres_home"; fi
    as_postgres "$postgres_bin/initdb" -D "$postgres_home/data" -U lgrc -E UTF8 --locale=C \
        --auth=password --pwfile="$postgres_home/password" --no-sync >/dev/null || return
    # These lie below the ports that the kernel hands out. A taken one fails at once.
    for port in $(shuf -i 20000-29999 -n 10); do
        if as_postgres "$postgres_bin/pg_ctl" -s -w -D "$postgres_home/data" -l "$postgres_home/log" \
            -o "-h 127.0.0.1 -p $port -k $postgres_home" start; then
            export LGRC_TEST_POSTGRES="postgres://lgrc:$password@127.0.0.1:$port/postgres"
            return
        fi
    done
    cat "$postgres_home/log" >&2
    return 1
}

trap stop_services EXIT
start_services
