#!/bin/sh
# Runs GMP-ECM on the number in the file $1. Prints the seconds of its stages and the factors found.
ecm -c 16 250000 128992510 <"$1" |
    awk '/^Step [12] took/ { ms += $4 } /Factor found/ { found++ } END { print ms / 1000, found + 0 }'
