#!/usr/bin/env bash
# Runs a command against a fresh Slurm cluster of this one machine. Needs root.
# The cluster has a network of its own, with loopback only.
set -euo pipefail

if [[ ${1:-} != --isolated ]]; then
  exec unshare --net --uts "$0" --isolated "$@"
fi
shift

state=$(mktemp -d)
daemons=()
stop() {
  if ((${#daemons[@]})); then kill "${daemons[@]}" 2>/dev/null || true; fi
  wait
  rm -rf "$state"
}
trap stop EXIT
chmod 755 "$state"
mkdir "$state/controller" "$state/node"

ip link set lo up
ip addr add 127.0.0.2/8 dev lo
hostname localhost

export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MailProg=/bin/true
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/controller.pid
SlurmdPidFile=$state/node.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

start() {
  "$@" >>"$state/log" 2>&1 &
  daemons+=($!)
}

await() {
  for _ in {1..300}; do
    if "$@"; then return; fi
    sleep 0.2
  done
  cat "$state/log" >&2
  echo "error: the cluster did not start" >&2
  exit 1
}

is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
start munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munge.pid" --seed-file="$state/munge.seed"
await test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D
await is_idle

"$@"
