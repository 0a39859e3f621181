/** Internal. The secrets that make tokens, authenticate meters and sign the audit log. */
@NullMarked
package org.prepago.server.keys;

import org.jspecify.annotations.NullMarked;
