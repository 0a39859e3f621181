/** What an operator's monitoring sees: metrics and readiness. Internal. */
@NullMarked
package org.prepago.server.api.monitoring;

import org.jspecify.annotations.NullMarked;
