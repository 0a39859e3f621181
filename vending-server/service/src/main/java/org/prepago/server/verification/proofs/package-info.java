/** Makes and checks evidence that needs only the public key of the audit log. Internal. */
@NullMarked
package org.prepago.server.verification.proofs;

import org.jspecify.annotations.NullMarked;
