#!/bin/sh
# How the stored files were made. Its argument is the command of release 0.1.0.
set -e
dfpcc=$1
$dfpcc -O2 -g -c invoice.c -o invoice.o
$dfpcc -O2 -mdfp-isa=ext -c invoice.c -o invoice-ext.o
$dfpcc -O2 -msoft-dfp -mdfp-encoding=bid -c invoice.c -o invoice-bid.o
$dfpcc -O2 -msoft-dfp -c invoice.c -o invoice-in-software.o
sparc64-linux-gnu-ar rcsD libinvoice.a invoice-in-software.o
rm invoice-in-software.o
$dfpcc -O2 -g -S --annotate invoice.c -o invoice.s
$dfpcc -O2 -g --emit-ir invoice.c -o invoice.ir
$dfpcc -O2 hello.c -o hello
for format in opensparc readmemh; do
  $dfpcc -nostdlib -Ttext=0x4000 --image=$format bare.s -o bare.$format
done
for suffix in decTest fptest hex json s; do
  $dfpcc vectors --isa ext --count 38 -o vectors.$suffix
done
