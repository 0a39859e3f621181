/** Internal. What every page of the web console stands on: routes, sessions, forms, languages and templates. */
@NullMarked
package org.prepago.server.web.site;

import org.jspecify.annotations.NullMarked;
