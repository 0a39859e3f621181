/** Internal. The transaction switch's way in: ISO 8583 over TCP. */
@NullMarked
package org.prepago.server.iso8583;

import org.jspecify.annotations.NullMarked;
