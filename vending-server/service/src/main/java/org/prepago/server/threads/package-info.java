/** Internal. Background threads. */
@NullMarked
package org.prepago.server.threads;

import org.jspecify.annotations.NullMarked;
