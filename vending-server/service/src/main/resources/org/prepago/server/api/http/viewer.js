SwaggerUIBundle({ url: '/openapi.yaml', dom_id: '#viewer', validatorUrl: null });
