// The released address of the builder's worker thread.
import 'jotl-build/worker'
