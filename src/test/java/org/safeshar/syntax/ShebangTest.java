package org.safeshar.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShebangTest {
  @ParameterizedTest
  @CsvSource({
    "'#!/bin/sh', SH",
    "'#! /bin/sh -e', SH",
    "'# !/BIN/SH', SH",
    "'#!/bin/sh-----cut here-----', SH",
    "'#!/bin/ksh93', SH",
    "'#!/bin/busybox sh', SH",
    "'#!/opt/bash/bin/dash', SH",
    "'#!/bin/bash\r', BASH",
    "'#!/usr/bin/env -S\tbash -e', BASH",
    "'#!/usr/share/bin/perl',",
    "'#!/usr/bin/wish',",
    "'#!/bin/csh',",
    "'#! rnews 512',",
    "'#!',",
    "'# /bin/sh',"
  })
  void findsTheShell(String line, Dialect expected) {
    assertEquals(expected, Shebang.dialectOf(line));
  }
}
