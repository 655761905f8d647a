import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './obtain.ts';

/** Writes key.pem and certificate.pem for `localhost`, and both together as identity.pem. */
export async function makeCertificate(folder: string) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -keyout key.pem -out certificate.pem';
  const subject = '-subj /CN=localhost -addext subjectAltName=DNS:localhost';
  await run('openssl', `${request} ${subject}`.split(' '), { cwd: folder });
  const parts = ['key.pem', 'certificate.pem'].map((name) => readFileSync(join(folder, name)));
  writeFileSync(join(folder, 'identity.pem'), Buffer.concat(parts));
}
