export const wordsOf = (text: string): string[] => text.split(' ').filter(Boolean);
