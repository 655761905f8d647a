/** Short lists of names from the stories that Java Faker draws on, and faker-js lacks. */
import { listed, type Providers } from './provider.ts';

const SAYINGS = listed(`
  We are late, and the door is not where I left it. | Nobody touch anything that glows. |
  I had a plan until about a minute ago. | That was the easy part. | Bring the map, and run.`);

export const STORY_PROVIDERS: Providers = {
  'HarryPotter.character': listed(`
    Harry Potter | Hermione Granger | Ron Weasley | Albus Dumbledore | Severus Snape |
    Minerva McGonagall | Rubeus Hagrid | Draco Malfoy | Luna Lovegood | Neville Longbottom |
    Sirius Black | Ginny Weasley | Remus Lupin | Bellatrix Lestrange | Dobby`),
  'HarryPotter.spell': listed(`
    Accio | Alohomora | Expelliarmus | Expecto Patronum | Lumos | Nox | Obliviate | Protego |
    Reparo | Riddikulus | Stupefy | Wingardium Leviosa`),
  'HarryPotter.location': listed(`
    Hogwarts | Hogsmeade | Diagon Alley | Azkaban | The Burrow | Gringotts |
    Ministry of Magic | Forbidden Forest | Godric's Hollow`),
  'HarryPotter.house': listed('Gryffindor | Hufflepuff | Ravenclaw | Slytherin'),
  'HarryPotter.book': listed(`
    Philosopher's Stone | Chamber of Secrets | Prisoner of Azkaban | Goblet of Fire |
    Order of the Phoenix | Half-Blood Prince | Deathly Hallows`),
  'DrWho.doctor DrWho.theDoctors': listed(`
    First Doctor | Second Doctor | Third Doctor | Fourth Doctor | Fifth Doctor |
    Sixth Doctor | Seventh Doctor | Eighth Doctor | War Doctor | Ninth Doctor | Tenth Doctor |
    Eleventh Doctor | Twelfth Doctor | Thirteenth Doctor`),
  'DrWho.character': listed(`
    Rose Tyler | Martha Jones | Donna Noble | Amy Pond | Clara Oswald | River Song |
    Sarah Jane Smith | Jack Harkness | K-9`),
  'DrWho.villain': listed('The Master | Davros | Rassilon | Omega | The Rani | Sutekh'),
  'DrWho.species': listed(`
    Dalek | Cyberman | Time Lord | Sontaran | Ood | Silurian | Zygon | Weeping Angel`),
  'DrWho.actor': listed(`
    William Hartnell | Tom Baker | David Tennant | Matt Smith | Peter Capaldi |
    Jodie Whittaker`),
  'Superhero.name': listed(`
    Captain Comet | Doctor Tide | Iron Heron | Night Lynx | The Amber Arrow | Silver Gale |
    Agent Quartz | Giant Moth | Lady Ember | Red Glacier | Ultra Otter | Professor Static |
    The Velvet Fist | Storm Warden | Mister Mirage | Solar Kid`),
  'Superhero.power': listed(`
    Flight | Invisibility | Telepathy | Telekinesis | Super Speed | Super Strength | Healing |
    Shapeshifting | Teleportation | Time Travel | Weather Control | X-Ray Vision`),
  'Superhero.prefix': listed('Captain | Doctor | Agent | Giant | Ultra | The'),
  'Superhero.suffix': listed('Man | Woman | Boy | Girl | Knight | of Steel'),
  'Superhero.descriptor': listed(`
    Comet | Heron | Lynx | Arrow | Gale | Quartz | Ember | Mirage`),
  'Space.planet': listed('Mercury | Venus | Earth | Mars | Jupiter | Saturn | Uranus | Neptune'),
  'Space.moon': listed(`
    Moon | Phobos | Deimos | Io | Europa | Ganymede | Callisto | Titan | Enceladus | Triton`),
  'Space.star': listed(`
    Sun | Sirius | Vega | Rigel | Betelgeuse | Polaris | Altair | Antares | Proxima Centauri |
    Deneb`),
  'Space.galaxy': listed('Milky Way | Andromeda | Triangulum | Whirlpool | Sombrero | Pinwheel'),
  'Space.nebula': listed(`
    Crab Nebula | Orion Nebula | Eagle Nebula | Ring Nebula | Helix Nebula`),
  'Space.constellation': listed(`
    Orion | Lyra | Cassiopeia | Cygnus | Draco | Ursa Major | Pegasus | Perseus`),
  'Space.starCluster': listed('Pleiades | Hyades | Beehive | Omega Centauri | Wild Duck'),
  'Space.nasaSpaceCraft': listed(`
    Apollo | Gemini | Mercury | Orion | Atlantis | Challenger | Columbia | Discovery |
    Endeavour | Voyager`),
  'Space.agency': listed(`
    European Space Agency | Canadian Space Agency | Indian Space Research Organisation |
    National Aeronautics and Space Administration`),
  'Space.agencyAbbreviation': listed('NASA | ESA | JAXA | ISRO | CSA | CNES | DLR'),
  'Space.company': listed('Arianespace | Blue Origin | Rocket Lab | SpaceX | Virgin Galactic'),
  'Space.meteorite': listed('Allende | Hoba | Murchison | Chelyabinsk | Willamette'),
  'RickAndMorty.character': listed(`
    Rick Sanchez | Morty Smith | Summer Smith | Beth Smith | Jerry Smith | Birdperson |
    Squanchy | Mr. Meeseeks | Unity | Evil Morty`),
  'RickAndMorty.location': listed(`
    Earth | Citadel of Ricks | Gazorpazorp | Bird World | Anatomy Park | Blips and Chitz |
    Planet Squanch | Pluto`),
  'HitchhikersGuideToTheGalaxy.character': listed(`
    Arthur Dent | Ford Prefect | Zaphod Beeblebrox | Trillian | Marvin | Slartibartfast |
    Deep Thought | Fenchurch | Agrajag`),
  'HitchhikersGuideToTheGalaxy.location': listed(`
    Milliways | Cottington | Islington | Stavromula Beta | Sector ZZ9 Plural Z Alpha |
    Total Perspective Vortex`),
  'HitchhikersGuideToTheGalaxy.planet': listed(`
    Earth | Magrathea | Vogsphere | Krikkit | Damogran | Golgafrincham | Lamuella`),
  'HitchhikersGuideToTheGalaxy.starship': listed(`
    Heart of Gold | Bistromath | Starship Titanic | Golgafrinchan Ark B |
    Vogon Constructor Fleet`),
  'HitchhikersGuideToTheGalaxy.species': listed(`
    Vogon | Dolphin | Mouse | Babel Fish | Dentrassi | Human`),
  'StarWars.character': listed(`
    Luke Skywalker | Leia Organa | Han Solo | Chewbacca | Yoda | Darth Vader |
    Obi-Wan Kenobi | Rey | Lando Calrissian`),
  'StarWars.planet': listed('Tatooine | Hoth | Endor | Naboo | Dagobah | Coruscant | Alderaan'),
  'StarWars.droid': listed('R2-D2 | C-3PO | BB-8 | K-2SO | IG-88'),
  'StarWars.vehicle': listed(`
    Millennium Falcon | X-wing | TIE Fighter | AT-AT | Star Destroyer`),
  'StarWars.species': listed('Wookiee | Ewok | Jawa | Hutt | Gungan'),
  'StarTrek.character': listed(`
    James T. Kirk | Spock | Nyota Uhura | Jean-Luc Picard | Data | Worf | Kathryn Janeway |
    Benjamin Sisko`),
  'StarTrek.location': listed(`
    Vulcan | Bajor | Risa | Romulus | Deep Space Nine | Delta Quadrant`),
  'StarTrek.species': listed('Vulcan | Klingon | Romulan | Ferengi | Borg | Human'),
  'StarTrek.villain': listed('Khan | Q | Gul Dukat | Lore | Borg Queen'),
  'LordOfTheRings.character Hobbit.character': listed(`
    Frodo Baggins | Bilbo Baggins | Samwise Gamgee | Gandalf | Aragorn | Legolas | Gimli |
    Galadriel | Elrond | Gollum`),
  'LordOfTheRings.location Hobbit.location': listed(`
    The Shire | Rivendell | Mordor | Moria | Rohan | Minas Tirith | Mirkwood | Isengard`),
  'GameOfThrones.character': listed(`
    Jon Snow | Arya Stark | Sansa Stark | Tyrion Lannister | Cersei Lannister |
    Daenerys Targaryen | Brienne of Tarth | Samwell Tarly`),
  'GameOfThrones.house': listed(`
    Stark | Lannister | Targaryen | Baratheon | Greyjoy | Tyrell | Martell | Tully | Arryn`),
  'GameOfThrones.city': listed(`
    King's Landing | Braavos | Oldtown | Meereen | Pentos | Qarth`),
  'GameOfThrones.dragon': listed('Drogon | Rhaegal | Viserion | Balerion | Vhagar'),
  'Pokemon.name': listed(`
    Pikachu | Bulbasaur | Charmander | Squirtle | Eevee | Snorlax | Jigglypuff | Gengar |
    Psyduck | Mewtwo`),
  'Pokemon.location': listed(`
    Pallet Town | Pewter City | Cerulean City | Lavender Town | Viridian Forest`),
  'Pokemon.move': listed('Tackle | Ember | Surf | Thunderbolt | Vine Whip | Quick Attack'),
  'Pokemon.type': listed('Normal | Fire | Water | Grass | Electric | Psychic | Ghost | Dragon'),
  'Friends.character': listed(`
    Rachel Green | Monica Geller | Phoebe Buffay | Joey Tribbiani | Chandler Bing |
    Ross Geller`),
  'Simpsons.character': listed(`
    Homer Simpson | Marge Simpson | Bart Simpson | Lisa Simpson | Ned Flanders | Moe Szyslak`),
  'BackToTheFuture.character': listed(`
    Marty McFly | Emmett Brown | Biff Tannen | Lorraine Baines | George McFly`),
  'Witcher.character': listed(`
    Geralt of Rivia | Yennefer | Ciri | Triss Merigold | Dandelion | Vesemir`),
  'Zelda.character': listed('Link | Zelda | Ganondorf | Impa | Midna | Navi'),
  'Ancient.god': listed('Zeus | Hera | Athena | Apollo | Artemis | Hermes | Poseidon | Demeter'),
  'Ancient.hero': listed(`
    Achilles | Odysseus | Heracles | Perseus | Theseus | Atalanta | Jason`),
  'Artist.name': listed(`
    Monet | Rembrandt | Vermeer | Kahlo | Hokusai | Klimt | Cassatt | Goya`),
  'FunnyName.name': listed(`
    Anna Gramm | Barb Dwyer | Cal Ender | Ella Vator | Paige Turner | Terry Dactyl`),
  // The sayings are made up, and the same for every story.
  'HarryPotter.quote DrWho.quote RickAndMorty.quote HitchhikersGuideToTheGalaxy.quote': SAYINGS,
  'StarWars.quote GameOfThrones.quote Hobbit.quote Friends.quote Simpsons.quote': SAYINGS,
  'BackToTheFuture.quote Witcher.quote Yoda.quote Matz.quote ChuckNorris.fact': SAYINGS,
};
