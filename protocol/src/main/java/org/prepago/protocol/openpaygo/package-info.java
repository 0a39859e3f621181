/** OpenPAYGO Token: the issuer's side and the device's. */
@NullMarked
package org.prepago.protocol.openpaygo;

import org.jspecify.annotations.NullMarked;
