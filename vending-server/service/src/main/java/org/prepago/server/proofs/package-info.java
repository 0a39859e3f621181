/** Evidence from the audit log that anyone can check with its public key: checkpoints, proofs and exports. Internal. */
@NullMarked
package org.prepago.server.proofs;

import org.jspecify.annotations.NullMarked;
