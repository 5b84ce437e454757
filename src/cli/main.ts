#!/usr/bin/env node
/// <reference types="node" />
import { createRequire } from 'node:module';
import { format } from 'node:util';
import { run } from './run.js';
import { Terminal } from './Terminal.js';

// The path holds from src/cli and from dist/esm alike.
const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
const terminal = new Terminal(process.stdout, process.stderr);

// The library's own warnings may quote a file.
console.warn = (...parts: unknown[]) => terminal.warn(format(...parts));
// A reader such as `head` may close the pipe before the map is written.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), terminal, version);
