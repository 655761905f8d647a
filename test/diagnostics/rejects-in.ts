import { committedLines } from '../jobs/running-jobs.ts';

export const rejectsIn = (folder: string) => committedLines(folder).map((line) => JSON.parse(line));
