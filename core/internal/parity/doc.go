// Package parity holds the tests that load the two WebAssembly modules into wazero, and hold them to the native results.
package parity
