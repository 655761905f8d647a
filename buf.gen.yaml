version: v2
clean: true
plugins:
  - local: node_modules/.bin/protoc-gen-ts_proto
    out: proto/generated
    strategy: all
    opt:
      - importSuffix=.ts
      - oneof=unions-value
      - esModuleInterop=true
      - enumsAsLiterals=true
      - unrecognizedEnum=false
      - outputJsonMethods=false
      - outputPartialMethods=false
      - exportCommonSymbols=false
      - outputServices=grpc-js
