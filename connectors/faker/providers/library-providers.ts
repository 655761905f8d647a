/** Java Faker's names for what faker-js can make. */
import type { Faker } from '@faker-js/faker';
import {
  countIn,
  expectArguments,
  fromLibrary,
  type Provider,
  type Providers,
  plain,
} from './provider.ts';

function library(draw: (f: Faker) => string): Provider {
  return plain(() => fromLibrary(draw));
}

/** Its arguments are a count, and the most to add to it by chance. */
function counted(usual: number, draw: (f: Faker, count: number) => string): Provider {
  return (args) => {
    expectArguments(args, 'a count, and perhaps the most to add to it', 0, 1, 2);
    const [min = usual, more = 0] = args.map(countIn);
    return fromLibrary((f) => draw(f, f.number.int({ min, max: min + more })));
  };
}

function fullAddress({ location }: Faker): string {
  const state = location.state({ abbreviated: true });
  return `${location.streetAddress()}, ${location.city()}, ${state} ${location.zipCode('#####')}`;
}

export const LIBRARY_PROVIDERS: Providers = {
  'Name.firstName': library((f) => f.person.firstName()),
  'Name.maleFirstName': library((f) => f.person.firstName('male')),
  'Name.femaleFirstName': library((f) => f.person.firstName('female')),
  'Name.lastName': library((f) => f.person.lastName()),
  'Name.middleName': library((f) => f.person.middleName()),
  'Name.name Name.fullName Book.author': library((f) => f.person.fullName()),
  'Name.nameWithMiddle': library(
    (f) => `${f.person.firstName()} ${f.person.middleName()} ${f.person.lastName()}`,
  ),
  'Name.prefix': library((f) => f.person.prefix()),
  'Name.suffix': library((f) => f.person.suffix()),
  'Name.title Job.title': library((f) => f.person.jobTitle()),
  'Name.username Internet.username Credentials.username': library((f) =>
    f.internet.username().toLowerCase(),
  ),
  'Job.field': library((f) => f.person.jobArea()),
  'Job.position Company.profession': library((f) => f.person.jobType()),
  'Job.seniority': library((f) => f.person.jobDescriptor()),
  'Gender.types': library((f) => f.person.gender()),
  'Zodiac.sign': library((f) => f.person.zodiacSign()),
  'Address.city Address.cityName': library((f) => f.location.city()),
  'Address.state': library((f) => f.location.state()),
  'Address.stateAbbr': library((f) => f.location.state({ abbreviated: true })),
  'Address.country Country.name': library((f) => f.location.country()),
  'Address.countryCode': library((f) => f.location.countryCode()),
  'Country.countryCode2': library((f) => f.location.countryCode().toLowerCase()),
  'Country.countryCode3': library((f) => f.location.countryCode('alpha-3').toLowerCase()),
  'Address.streetName': library((f) => f.location.street()),
  'Address.streetAddress': library((f) => f.location.streetAddress()),
  'Address.buildingNumber Address.streetAddressNumber': library((f) => f.location.buildingNumber()),
  'Address.secondaryAddress': library((f) => f.location.secondaryAddress()),
  'Address.timeZone': library((f) => f.location.timeZone()),
  'Address.fullAddress': library(fullAddress),
  'Nation.language': library((f) => f.location.language().name),
  'Nation.isoLanguage': library((f) => f.location.language().alpha2),
  'Internet.emailAddress Internet.email': library((f) => f.internet.email().toLowerCase()),
  'Internet.safeEmailAddress': library((f) => f.internet.exampleEmail().toLowerCase()),
  'Internet.domainName': library((f) => f.internet.domainName()),
  'Internet.domainWord': library((f) => f.internet.domainWord()),
  'Internet.domainSuffix': library((f) => f.internet.domainSuffix()),
  'Internet.url Company.url': library((f) => f.internet.url()),
  'Internet.slug': library((f) => f.lorem.slug()),
  'Internet.userAgentAny Internet.userAgent': library((f) => f.internet.userAgent()),
  'Internet.image Internet.avatar Avatar.image Company.logo': library(
    (f) => `https://example.com/${f.string.alphanumeric(12)}.png`,
  ),
  'PhoneNumber.phoneNumber': library((f) => f.phone.number()),
  'PhoneNumber.phoneNumberNational': library((f) => f.phone.number({ style: 'national' })),
  'PhoneNumber.phoneNumberInternational': library((f) =>
    f.phone.number({ style: 'international' }),
  ),
  'Code.imei': library((f) => f.phone.imei().replaceAll('-', '')),
  'Code.isbn10': library((f) => f.commerce.isbn({ variant: 10, separator: '' })),
  'Code.isbn13': library((f) => f.commerce.isbn({ variant: 13, separator: '' })),
  'Company.name App.author': library((f) => f.company.name()),
  'Company.catchPhrase': library((f) => f.company.catchPhrase()),
  'Company.bs': library((f) => f.company.buzzPhrase()),
  'Company.buzzword': library((f) => f.company.buzzNoun()),
  'Commerce.productName': library((f) => f.commerce.productName()),
  'Commerce.department': library((f) => f.commerce.department()),
  'Commerce.material': library((f) => f.commerce.productMaterial()),
  'Commerce.brand Commerce.vendor': library((f) => f.person.lastName()),
  'Color.name Commerce.color Vehicle.color': library((f) => f.color.human()),
  'Currency.code Country.currencyCode Money.currencyCode': library((f) => f.finance.currencyCode()),
  'Currency.name Country.currency Money.currency': library((f) => f.finance.currencyName()),
  'Finance.iban': library((f) => f.finance.iban()),
  'Finance.bic': library((f) => f.finance.bic()),
  'Finance.creditCard Business.creditCardNumber': library((f) => f.finance.creditCardNumber()),
  'Business.creditCardType': library((f) => f.finance.creditCardIssuer()),
  'Lorem.word': library((f) => f.lorem.word()),
  'Book.title': library((f) => f.book.title()),
  'Book.genre': library((f) => f.book.genre()),
  'Book.publisher': library((f) => f.book.publisher()),
  'Music.genre': library((f) => f.music.genre()),
  'RockBand.name': library((f) => f.music.artist()),
  'Animal.name': library((f) => f.animal.type()),
  'Cat.breed': library((f) => f.animal.cat()),
  'Dog.breed': library((f) => f.animal.dog()),
  'Horse.breed': library((f) => f.animal.horse()),
  'Cat.name Dog.name Horse.name': library((f) => f.animal.petName()),
  'Food.dish': library((f) => f.food.dish()),
  'Food.fruit': library((f) => f.food.fruit()),
  'Food.vegetable': library((f) => f.food.vegetable()),
  'Food.ingredient': library((f) => f.food.ingredient()),
  'Food.spice': library((f) => f.food.spice()),
  'Hacker.abbreviation': library((f) => f.hacker.abbreviation()),
  'Hacker.adjective': library((f) => f.hacker.adjective()),
  'Hacker.noun': library((f) => f.hacker.noun()),
  'Hacker.verb': library((f) => f.hacker.verb()),
  'Hacker.ingverb': library((f) => f.hacker.ingverb()),
  'App.name': library((f) => f.commerce.product()),
  'App.version': library((f) => f.system.semver()),
  'File.fileName': library((f) => f.system.commonFileName()),
  'File.extension': library((f) => f.system.commonFileExt()),
  'File.mimeType': library((f) => f.system.mimeType()),
  'Vehicle.manufacturer Vehicle.make': library((f) => f.vehicle.manufacturer()),
  'Vehicle.model': library((f) => f.vehicle.model()),
  'Vehicle.makeAndModel': library((f) => f.vehicle.vehicle()),
  'Vehicle.vin': library((f) => f.vehicle.vin()),
  'Vehicle.fuelType': library((f) => f.vehicle.fuel()),
  'Vehicle.carType': library((f) => f.vehicle.type()),
  'Vehicle.licensePlate': library((f) => f.vehicle.vrm()),
  'Aviation.airport': library((f) => f.airline.airport().iataCode),
  'Aviation.aircraft': library((f) => f.airline.airplane().name),
  'Aviation.airline': library((f) => f.airline.airline().name),
  'Aviation.flight': library((f) => f.airline.airline().iataCode + f.airline.flightNumber()),
  'Science.element': library((f) => f.science.chemicalElement().name),
  'Science.elementSymbol': library((f) => f.science.chemicalElement().symbol),
  'University.name': library((f) => `University of ${f.location.city()}`),
  'Team.name': library((f) => `${f.location.state()} ${f.animal.type()}s`),
  'Lorem.words': counted(3, (f, count) => f.lorem.words(count)),
  'Lorem.sentence': counted(6, (f, count) => f.lorem.sentence(count)),
  'Lorem.sentences': counted(3, (f, count) => f.lorem.sentences(count)),
  'Lorem.paragraph': counted(3, (f, count) => f.lorem.paragraph(count)),
  'Lorem.paragraphs': counted(3, (f, count) => f.lorem.paragraphs(count)),
  'Lorem.fixedString Lorem.maxLengthSentence': counted(20, (f, length) =>
    f.lorem.words(length).slice(0, length),
  ),
};
