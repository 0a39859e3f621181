/** Follows an account over the years: registration, contracts and the replacement of its meter. Internal. */
@NullMarked
package org.prepago.server.lifecycle;

import org.jspecify.annotations.NullMarked;
