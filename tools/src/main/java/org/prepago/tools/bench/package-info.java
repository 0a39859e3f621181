/** Benchmarks, each run beside its baseline in a JVM of its own. Internal. */
@NullMarked
package org.prepago.tools.bench;

import org.jspecify.annotations.NullMarked;
