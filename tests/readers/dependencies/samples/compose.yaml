x-common: &common
  image: shop
  depends_on: &waits
    db: {condition: service_healthy}

services:
  web:
    <<: *common
    depends_on:
      <<: *waits
      no: {condition: service_started, required: false}
  worker:
    <<: [*common]
    links: ["no:cache"]
  report:
    extends: {service: worker}
  proxy:
    <<: *common
    depends_on: !reset []
    network_mode: service:web
    volumes_from: [db:ro, "container:outside"]
  db:
    image: db
  no:
    image: cache

volumes:
  data:
