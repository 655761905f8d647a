/** Short lists of everyday words that Java Faker has, and faker-js lacks. */
import { listed, type Providers } from './provider.ts';

export const EVERYDAY_PROVIDERS: Providers = {
  'Beer.name': listed(`
    Harbour Light | Old Millstone | Copper Kettle | Night Shift | Hop Garden | Winter Ferry |
    Three Foxes`),
  'Beer.style': listed('Pilsner | Stout | Porter | India Pale Ale | Wheat Beer | Bock | Saison'),
  'Beer.hop': listed('Cascade | Citra | Saaz | Fuggle | Mosaic | Hallertau'),
  'Beer.malt': listed('Pale | Munich | Vienna | Caramel | Chocolate | Rye'),
  'Coffee.blendName': listed(`
    Morning Tram | Dark Harbour | Sunday Paper | Red Hill | Late Train`),
  'Food.measurement': listed('1 cup | 2 cups | 1/2 teaspoon | 1 tablespoon | 1 pint | 1 pinch'),
  'Food.measurementSize': listed('1/4 | 1/3 | 1/2 | 1 | 2 | 3'),
  'Food.sushi': listed('Salmon | Tuna | Eel | Shrimp | Octopus | Mackerel | Scallop'),
  'Music.instrument': listed(`
    Piano | Violin | Cello | Guitar | Flute | Trumpet | Drums | Harp | Saxophone`),
  'Country.capital Nation.capitalCity': listed(`
    Berlin | Paris | Tokyo | Nairobi | Lima | Ottawa | Canberra | Oslo | Cairo | Hanoi |
    Lisbon | Seoul`),
  'Nation.nationality Demographic.demonym': listed(`
    Brazilian | Canadian | Dutch | Egyptian | French | German | Indian | Japanese | Kenyan |
    Mexican`),
  'Demographic.sex Gender.binaryTypes': listed('Female | Male'),
  'Gender.shortBinaryTypes': listed('f | m'),
  'Demographic.maritalStatus': listed(`
    Married | Never married | Divorced | Separated | Widowed`),
  'Demographic.educationalAttainment': listed(`
    No schooling | High school diploma | Bachelor's degree | Master's degree | Doctorate`),
  'Name.bloodGroup BloodType.bloodGroup': listed('A+ | A- | B+ | B- | AB+ | AB- | O+ | O-'),
  'Address.cityPrefix': listed('North | South | East | West | New | Lake | Port'),
  'Address.citySuffix': listed('town | ton | ville | burgh | port | mouth | haven'),
  'Address.streetSuffix': listed('Street | Road | Avenue | Lane | Drive | Square | Way'),
  'Company.industry': listed(`
    Banking | Construction | Education | Farming | Health Care | Insurance | Logistics |
    Retail | Software | Tourism`),
  'Company.suffix': listed('Inc | LLC | Ltd | Group | and Sons'),
  'Job.keySkills': listed(`
    Teamwork | Leadership | Planning | Negotiation | Problem solving | Communication`),
  'Educator.course': listed(`
    Biology | Economics | Engineering | History | Law | Medicine | Nursing`),
  'Team.sport': listed('baseball | basketball | football | hockey | rugby | volleyball'),
  'ProgrammingLanguage.name': listed(`
    C | Go | Haskell | Java | JavaScript | Kotlin | Python | Rust | Scala | SQL | TypeScript`),
  'Device.platform': listed('Android | iOS | Linux | macOS | Windows'),
  'Device.manufacturer': listed('Apple | Dell | Google | Lenovo | Samsung | Sony'),
  'Weather.description': listed(`
    Clear | Sunny | Cloudy | Overcast | Fog | Drizzle | Rain | Snow | Thunderstorms`),
  'Medical.diseaseName': listed(`
    Asthma | Diabetes | Influenza | Measles | Migraine | Pneumonia`),
  'Medical.medicineName': listed(`
    Amoxicillin | Aspirin | Ibuprofen | Insulin | Metformin | Paracetamol`),
  'Medical.symptoms': listed('Cough | Dizziness | Fatigue | Fever | Headache | Nausea'),
  'Subscription.plans': listed('Free | Basic | Standard | Premium | Business'),
  'Subscription.statuses': listed('Active | Pending | Idle | Blocked'),
  'Subscription.paymentMethods': listed('Credit card | Debit card | Bank transfer | Cash'),
};
