/** What every page of the web console stands on: routes, sessions, forms, languages and templates. Internal. */
@NullMarked
package org.prepago.server.api.web.site;

import org.jspecify.annotations.NullMarked;
