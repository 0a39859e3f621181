/** Holds the installation's secrets: it encrypts, decrypts and signs. Internal. */
@NullMarked
package org.prepago.server.audit.keys;

import org.jspecify.annotations.NullMarked;
