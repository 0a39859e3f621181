/** The transaction switch's way in: ISO 8583 over TCP. Internal. */
@NullMarked
package org.prepago.server.api.iso8583;

import org.jspecify.annotations.NullMarked;
