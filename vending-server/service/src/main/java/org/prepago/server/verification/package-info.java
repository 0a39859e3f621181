/** Checks the books against the audit log, and against their own rules. Internal. */
@NullMarked
package org.prepago.server.verification;

import org.jspecify.annotations.NullMarked;
